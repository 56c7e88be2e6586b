#include <cstdio>
#include <mutlin/mutlin.hpp>

int main() {
  const mutlin::Report report = mutlin::solve("sat ((p1 > 1) & p2) > 4");
  std::puts(mutlin::to_json(report).c_str());
  const bool right = report.results.size() == 1 && report.results[0].witness && report.results[0].witness->nodes == "5";
  return right ? 0 : 1;
}
