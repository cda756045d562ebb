#pragma once

// What a front end needs to show results.

#include "adapters/output/writing/json_writer.h"  // IWYU pragma: export
#include "adapters/output/writing/text_stream.h"  // IWYU pragma: export
#include "adapters/output/writing/utf8.h"         // IWYU pragma: export
