#include "adapters/input/step/archive.h"

#include <fmt/core.h>
#include <zip.h>

#include <memory>
#include <vector>

#include "adapters/input/step/ascii.h"
#include "adapters/input/step/encoding.h"
#include "adapters/input/step/limits.h"
#include "kernel/base/error.h"

namespace cityshell::step {
namespace {

using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

[[noreturn]] void failToUnpack(const std::string& name, std::string_view cause) {
  throw InputError(fmt::format("{}: cannot unpack the zip archive: {}", name, cause));
}

Archive openArchive(std::string_view bytes, const std::string& name) {
  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, decltype(&zip_error_fini)> release(&error, &zip_error_fini);
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  zip_t* archive = source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr;
  if (archive == nullptr) {
    zip_source_free(source);
    failToUnpack(name, fmt::format("it is damaged or cut short ({})", zip_error_strerror(&error)));
  }
  return {archive, &zip_discard};
}

zip_stat_t findModel(zip_t* archive, const std::string& name) {
  std::vector<zip_stat_t> models;
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); ++i) {
    zip_stat_t entry;
    if (zip_stat_index(archive, i, 0, &entry) != 0 || entry.name == nullptr) continue;
    const std::string path = toUpper(entry.name);
    const bool isModel = path.ends_with(".IFC") || path.ends_with(".IFCXML");
    if (isModel && !path.starts_with("__MACOSX/")) models.push_back(entry);
  }
  if (models.empty()) throw InputError(name + ": the zip archive holds no .ifc file");
  if (models.size() > 1) {
    throw InputError(fmt::format(
        "{}: the zip archive holds {} IFC files ('{}', '{}'); unpack it and name those to read",
        name, models.size(), excerpt(models[0].name), excerpt(models[1].name)));
  }
  return models.front();
}

}  // namespace

Bytes unzip(std::string_view archive, const std::string& name) {
  const Archive opened = openArchive(archive, name);
  const zip_stat_t model = findModel(opened.get(), name);
  checkSize(model.size, name + ", unpacked");
  if (model.size > kSmallArchiveBytes && model.size / kMaxPackingRatio > archive.size()) {
    failToUnpack(name, fmt::format("{} bytes would become {}, beyond the limit of {} to 1",
                                   archive.size(), model.size, kMaxPackingRatio));
  }

  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen_index(opened.get(), model.index, 0), &zip_fclose);
  if (!file) failToUnpack(name, zip_strerror(opened.get()));
  // Asking for a byte too many verifies the checksum, and exposes an understated size.
  std::string bytes(model.size + 1, '\0');
  std::size_t filled = 0;
  while (filled < bytes.size()) {
    const zip_int64_t count = zip_fread(file.get(), &bytes[filled], bytes.size() - filled);
    if (count < 0) failToUnpack(name, zip_file_strerror(file.get()));
    if (count == 0) break;
    filled += count;
  }
  if (filled != model.size) failToUnpack(name, "its content is not of the size that it states");
  bytes.pop_back();
  return Bytes::holding(std::move(bytes));
}

}  // namespace cityshell::step
