#include "adapters/input/step/bytes.h"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "adapters/input/step/limits.h"
#include "kernel/base/error.h"

namespace cityshell::step {
namespace {

[[noreturn]] void failToRead(const std::string& path) {
  throw InputError(
      fmt::format("{}: cannot be read: {}", path, std::generic_category().message(errno)));
}

Bytes map(int descriptor, std::size_t size, const std::string& path) {
  checkSize(size, path);
  if (size == 0) return {};
  void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (start == MAP_FAILED) failToRead(path);
  return {{static_cast<const char*>(start), size},
          std::shared_ptr<void>(start, [size](void* mapped) { munmap(mapped, size); })};
}

Bytes drain(std::FILE* pipe, const std::string& path) {
  std::string bytes;
  std::array<char, 65536> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), pipe)) {
    if (bytes.size() + count > kMaxPipedBytes) {
      throw InputError(
          fmt::format("{}: is beyond the limit of {} MiB for a pipe; save it to a file", path,
                      kMaxPipedBytes >> 20U));
    }
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(pipe) != 0) failToRead(path);
  return Bytes::holding(std::move(bytes));
}

}  // namespace

Bytes Bytes::holding(std::string bytes) {
  const auto held = std::make_shared<const std::string>(std::move(bytes));
  return {*held, held};
}

Bytes Bytes::ofFile(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             &std::fclose);
  struct stat status {};
  if (!file || fstat(fileno(file.get()), &status) != 0) failToRead(path);
  if (S_ISREG(status.st_mode)) return map(fileno(file.get()), status.st_size, path);
  if (S_ISFIFO(status.st_mode)) return drain(file.get(), path);
  throw InputError(
      fmt::format("{}: is a {}, not a file", path, S_ISDIR(status.st_mode) ? "folder" : "device"));
}

void checkSize(std::size_t size, const std::string& name) {
  if (size > kMaxBytes) {
    throw InputError(
        fmt::format("{}: {} bytes are beyond the limit of {} GiB", name, size, kMaxBytes >> 30U));
  }
}

}  // namespace cityshell::step
