#include "adapters/input/uses/use_codes.h"

#include <algorithm>
#include <array>

namespace cityshell::uses {
namespace {

/// A group of Uniclass 2015's table of spaces, which is a class, and its subgroups, the functions.
struct RoomClass {
  std::string_view code, subgroups;
};

constexpr RoomClass kRoomClasses[]{
    {"SL_20", "10 15 45 50 55 60 62 65 70 75 80 85 90 95"},
    {"SL_25", "05 10 20 30 40 50 70 75 80 90"},
    {"SL_30", "10 20 30 40 50 60 80 85 90"},
    {"SL_32", "10 35 40 50 65 80 85 95"},
    {"SL_35", "10 50 60 70 80 85 90"},
    {"SL_40", "05 20 35 55 60 65"},
    {"SL_42", "15 40 55 80 85 90 95"},
    {"SL_45", "10"},
    {"SL_50", "10 20 25 30 35 40 50 60 70 75 80"},
    {"SL_55", "05 10 15 20 30 40 50 60 65 70 90"},
    {"SL_60", "30 40 60 80"},
    {"SL_70", "10 30"},
    {"SL_75", "10 30 40 50 60 70 80"},
    {"SL_80", "05 10 15 20 30 35 40 45 50 70 90 92 94 96 98"},
    {"SL_82", "61"},
    {"SL_90", "10 20 30 40 50 60 90"},
};

struct TunnelFunction {
  std::string_view code, category;
};

constexpr TunnelFunction kTunnelFunctions[]{{"1000", "1000"}, {"1010", "1000"}, {"1020", "1010"},
                                            {"1030", "1000"}, {"09", ""},       {"10", ""},
                                            {"90", ""}};

constexpr std::string_view kTunnelClasses = "1000 1010 1020 1030";
constexpr std::string_view kBridgeClasses = "01 02 03 04 05 06";
constexpr std::string_view kBridgeFunctions = "01 02 03 04 05 06 07 08";
constexpr std::string_view kBuildingClasses = "3000 3001 3002 3003 3004";
constexpr std::string_view kBuildingUsages =
    "401 402 403 404 411 412 413 414 415 421 422 431 441 451 452 453 454 461";

/// `codes` are between spaces.
bool isAmong(std::string_view code, std::string_view codes) {
  for (std::size_t at = 0; at < codes.size();) {
    const std::size_t end = std::min(codes.find(' ', at), codes.size());
    if (codes.substr(at, end - at) == code) return true;
    at = end + 1;
  }
  return false;
}

/// A spreadsheet drops the zero of "01".
std::string padded(std::string_view code) {
  return (code.size() == 1 ? "0" : "") + std::string(code);
}

/// Whether `code` is `group`, or lies below it.
bool isWithin(std::string_view code, std::string_view group) {
  return code.starts_with(group) && (code.size() == group.size() || code[group.size()] == '_');
}

const RoomClass* roomClassOf(std::string_view code) {
  const auto* found = std::ranges::find_if(
      kRoomClasses, [&](const RoomClass& each) { return isWithin(code, each.code); });
  return found == std::end(kRoomClasses) ? nullptr : found;
}

const TunnelFunction* tunnelFunctionOf(std::string_view code) {
  const auto* found = std::ranges::find(kTunnelFunctions, code, &TunnelFunction::code);
  return found == std::end(kTunnelFunctions) ? nullptr : found;
}

}  // namespace

std::string_view nameOf(Subject subject) {
  constexpr std::array kNames{"room", "building", "tunnel", "bridge"};
  return kNames.at(static_cast<std::size_t>(subject));
}

std::optional<Code> findClass(std::string_view text) {
  if (const RoomClass* room = roomClassOf(text)) return {{Subject::Room, std::string(room->code)}};
  if (isAmong(text, kBuildingClasses)) return {{Subject::Building, std::string(text)}};
  if (isAmong(text, kTunnelClasses)) return {{Subject::Tunnel, std::string(text)}};
  if (isAmong(padded(text), kBridgeClasses)) return {{Subject::Bridge, padded(text)}};
  return {};
}

std::optional<Code> findFunction(std::string_view text) {
  if (const RoomClass* room = roomClassOf(text); room != nullptr && text != room->code) {
    const std::size_t start = room->code.size() + 1;
    const std::string_view code = text.substr(0, text.find('_', start));
    if (isAmong(code.substr(start), room->subgroups)) return {{Subject::Room, std::string(code)}};
  }
  if (isAmong(text, kBuildingUsages)) return {{Subject::Building, std::string(text)}};
  const std::string code = padded(text);
  if (tunnelFunctionOf(code) != nullptr) return {{Subject::Tunnel, code}};
  if (isAmong(code, kBridgeFunctions)) return {{Subject::Bridge, code}};
  return {};
}

Use useOf(const Code& function) {
  Use use{.function = function.value};
  if (const auto* room = roomClassOf(function.value)) use.category = room->code;
  if (const auto* tunnel = tunnelFunctionOf(function.value)) use.category = tunnel->category;
  return use;
}

void fillIn(Use& use, const Use& more) {
  const bool agree = use.category.empty() || more.category.empty() || use.category == more.category;
  if (use.function.empty() && agree) use.function = more.function;
  if (use.category.empty()) use.category = more.category;
  if (!use.year) use.year = more.year;
}

}  // namespace cityshell::uses
