// The reduction of Lenstra, Lenstra and Lovász, in de Weger's form without fractions. `volume_[i]` is the Gram
// determinant of the first i vectors, and `along_[k][i]` is volume_[i + 1] times the Gram-Schmidt coefficient of vector
// k on vector i; both are integers. Each swap shrinks one volume by a quarter, so swaps are linear in the digits.
#include "kernel/ilp/lattice.hpp"

#include <algorithm>

#include "kernel/ilp/form.hpp"

namespace mutlin::ilp {
namespace {

class Reduction {
 public:
  Reduction(std::vector<std::vector<Integer>>& basis, Budget& budget) : basis_(basis), budget_(budget) {}

  void run() {
    for (std::size_t k = 0; k < basis_.size();) {
      if (k == along_.size()) orthogonalise(k);
      if (k > 0) {
        shorten(k, k - 1);
        const Integer swapped = volume_[k + 1] * volume_[k - 1] + along_[k][k - 1] * along_[k][k - 1];
        if (swapped * 4 < volume_[k] * volume_[k] * 3) {
          swap_with_previous(k, swapped / volume_[k]);
          k = std::max<std::size_t>(k - 1, 1);
          continue;
        }
        for (std::size_t i = k - 1; i-- > 0;) shorten(k, i);
      }
      ++k;
    }
  }

 private:
  void charge(std::size_t operations) {
    const std::uint64_t words = 1 + volume_.back().bit_width() / 64;
    budget_.tick(operations * (words == 1 ? 1 : 8 + words * words / 16));
  }

  void orthogonalise(std::size_t k) {
    along_.emplace_back();
    for (std::size_t j = 0; j <= k; ++j) {
      Integer product;
      for (std::size_t c = 0; c < basis_[k].size(); ++c) product += basis_[k][c] * basis_[j][c];
      for (std::size_t i = 0; i < j; ++i) {
        product = (volume_[i + 1] * product - along_[k][i] * along_[j][i]) / volume_[i];
      }
      (j < k ? along_[k] : volume_).push_back(product);
      charge(2 * j + 1);
    }
  }

  void shorten(std::size_t k, std::size_t i) {
    if (along_[k][i].bit_width() + 1 < volume_[i + 1].bit_width()) return;
    const Integer times = round_div(along_[k][i], volume_[i + 1]);
    if (times.is_zero()) return;
    for (std::size_t c = 0; c < basis_[k].size(); ++c) basis_[k][c] -= times * basis_[i][c];
    along_[k][i] -= times * volume_[i + 1];
    for (std::size_t j = 0; j < i; ++j) along_[k][j] -= times * along_[i][j];
    charge(i + 2);
  }

  void swap_with_previous(std::size_t k, const Integer& new_volume) {
    std::swap(basis_[k], basis_[k - 1]);
    for (std::size_t j = 0; j + 1 < k; ++j) std::swap(along_[k][j], along_[k - 1][j]);
    const Integer& link = along_[k][k - 1];
    for (std::size_t i = k + 1; i < along_.size(); ++i) {
      const Integer old = along_[i][k];
      along_[i][k] = (volume_[k + 1] * along_[i][k - 1] - link * old) / volume_[k];
      along_[i][k - 1] = (new_volume * old + link * along_[i][k]) / volume_[k + 1];
    }
    volume_[k] = new_volume;
    charge(6 * (along_.size() - k));
  }

  std::vector<std::vector<Integer>>& basis_;
  Budget& budget_;
  std::vector<Integer> volume_{1};
  std::vector<std::vector<Integer>> along_;
};

}  // namespace

void reduce_basis(std::vector<std::vector<Integer>>& basis, Budget& budget) { Reduction(basis, budget).run(); }

std::vector<std::vector<Integer>> orthogonal_lattice(const std::vector<std::vector<Integer>>& rows, std::size_t size,
                                                     Budget& budget) {
  std::vector<std::vector<Integer>> basis(size, std::vector<Integer>(size));
  for (std::size_t k = 0; k < size; ++k) basis[k][k] = 1;
  for (const std::vector<Integer>& row : rows) {
    // With the product as a heavy last coordinate, reduction leaves it zero in all the vectors but one.
    const Form form = sparse(row);
    unsigned bits = 0;
    for (std::vector<Integer>& vector : basis) {
      vector.push_back(evaluate(form, vector));
      for (const Integer& entry : vector) bits = std::max(bits, entry.bit_width());
    }
    const Integer weight = Integer::power(2, 2 * bits + static_cast<unsigned>(size));
    for (std::vector<Integer>& vector : basis) vector.back() *= weight;
    reduce_basis(basis, budget);
    std::erase_if(basis, [](const std::vector<Integer>& vector) { return !vector.back().is_zero(); });
    for (std::vector<Integer>& vector : basis) vector.pop_back();
  }
  return basis;
}

}  // namespace mutlin::ilp
