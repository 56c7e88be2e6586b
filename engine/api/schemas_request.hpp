#pragma once

#include "mutlin/schemas.hpp"
#include "read/schema/load.hpp"

namespace mutlin::api {

inline schema::Request request_for(const SchemaFile& file) {
  return {.location = file.location,
          .root = file.root,
          .as_namespace = file.as_namespace,
          .xsi_type = file.xsi_type,
          .closed = file.closed};
}

}  // namespace mutlin::api
