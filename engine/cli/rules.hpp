#pragma once

#include "cli/command.hpp"

namespace mutlin::cli {

Command rules_command();

}  // namespace mutlin::cli
