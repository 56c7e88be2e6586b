#pragma once

#include <gtest/gtest.h>

#include <map>
#include <string>
#include <vector>

#include "base/errors.hpp"
#include "read/schema/load.hpp"
#include "read/xml/reader.hpp"
#include "verify/validate/validate.hpp"

namespace mutlin::schema {

/// Files in memory. The first is the schema to load.
struct Folder {
  Folder(std::initializer_list<std::pair<const std::string, std::string>> all)
      : files(all), request{all.begin()->first} {}

  Options options() const {
    Options options;
    options.catalogs = catalogs;
    options.read_file = [this](const std::string& path) {
      return files.contains(path) ? std::optional(files.at(path)) : std::nullopt;
    };
    return options;
  }

  Schema read() const {
    Budget budget;
    return load(request, options(), budget);
  }

  /// The first reason for validators not to load it.
  std::string audit() const {
    Budget budget;
    const std::vector<Fault> faults = find_faults(request, options(), budget);
    return faults.empty() ? "" : faults.front().message;
  }

  /// The error of loading, with its place.
  std::string fault() const {
    try {
      read();
    } catch (const InputError& error) {
      return error.file + ':' + std::to_string(error.line) + ": " + error.message;
    } catch (const Undecided& undecided) {
      return "unknown: " + undecided.reason;
    }
    return "no error";
  }

  /// "valid", or where and why not.
  std::string verdict(const std::string& document) const {
    Budget budget;
    try {
      const auto failure = validate::find_failure(read(), xml::read(document, "in.xml", budget), budget);
      return failure ? failure->path + ": " + failure->reason : "valid";
    } catch (const Undecided& undecided) {
      return "unknown: " + undecided.reason;
    } catch (const InputError& error) {
      ADD_FAILURE() << error.file << ':' << error.line << ": " << error.message;
      return "error";
    }
  }

  void accepts(const std::vector<std::string>& documents) const {
    for (const std::string& document : documents) EXPECT_EQ(verdict(document), "valid") << document;
  }
  void rejects(const std::vector<std::string>& documents) const {
    for (const std::string& document : documents) EXPECT_EQ(verdict(document)[0], '/') << document;
  }

  std::map<std::string, std::string> files;
  Request request;
  std::vector<std::string> catalogs;
};

/// An XML Schema in which its own elements have the prefix xs.
inline std::string xsd_file(const std::string& body, const std::string& attributes = "") {
  return "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' " + attributes + ">" + body + "</xs:schema>";
}

/// One whose only element, r, has this complex type.
inline Folder xsd_type(const std::string& type, const std::string& others = "", const std::string& constraints = "") {
  return {{"s.xsd", xsd_file("<xs:element name='r'><xs:complexType>" + type + "</xs:complexType>" + constraints +
                             "</xs:element>" + others)}};
}

}  // namespace mutlin::schema
