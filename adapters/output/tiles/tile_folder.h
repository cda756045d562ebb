#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace cityshell::tiles {

/// Where the tiles are, from the folder of their tileset.
inline constexpr std::string_view kTileFolder = "tiles/";

/// Whether `path` asks for 3D Tiles.
bool isTileset(const std::filesystem::path& path);

/// Throws InputError.
std::string bytesOf(const std::filesystem::path& file);

/// The tiles beside a tileset. Each is named by a hash of its bytes. So new ones never replace
/// those of the tileset that is there, and a file of ours can be told from any other. Unless it is
/// committed, it leaves the folder as it was. Every function throws OutputError.
class TileFolder {
 public:
  /// Makes the folder of `tileset` if need be, and waits until no other process writes tiles there.
  explicit TileFolder(const std::filesystem::path& tileset);
  TileFolder(const TileFolder&) = delete;
  TileFolder& operator=(const TileFolder&) = delete;
  ~TileFolder();

  /// Returns its name. Any thread may call this.
  std::string add(std::string_view bytes, std::string_view ending);
  /// Adds a file of another such folder, by a hard link if possible. Throws InputError too.
  void adopt(const std::filesystem::path& file);
  [[nodiscard]] std::filesystem::path pathOf(const std::string& name) const {
    return tiles_ / name;
  }

  /// Removes the tiles of earlier runs. \pre The tileset that needs only the added ones is in
  /// place.
  void commit();

 private:
  /// Returns whether it is the first claim to that name.
  bool claim(const std::string& name);
  void release();

  std::filesystem::path tiles_;
  std::vector<std::filesystem::path> madeFolders_;  ///< Outermost first.
  int lock_ = -1;
  std::mutex mutex_;
  std::map<std::string, bool> isNew_;  ///< Of each added name.
};

}  // namespace cityshell::tiles
