#include "adapters/input/uses/known_use.h"

#include <algorithm>
#include <span>

#include "adapters/input/uses/folding.h"

namespace cityshell::uses {
namespace {

/// Words for one function, folded, between bars.
struct Words {
  std::string_view function;
  std::u32string_view english, japanese;
};

constexpr Words kRoomWords[]{
    {"SL_20_15", U"office|meeting|conference|boardroom|reception|workspace|staff room",
     U"事務|執務|会議|応接|受付|オフィス|打合|打ち合わせ|社長室|役員室|職員室|校長室|管理室"},
    {"SL_20_50", U"shop|retail|sales|showroom|kiosk", U"店舗|売場|売り場|売店|テナント"},
    {"SL_25_10", U"classroom|class room|lecture|lecture hall|seminar",
     U"教室|講義|講堂|ゼミ室|演習室|研修室|保育室"},
    {"SL_25_30", U"lab|laboratory", U"実験|研究室|理科室"},
    {"SL_25_50", U"exhibition|exhibition hall", U"展示|ギャラリー"},
    {"SL_25_70", U"library|reading room", U"図書|閲覧"},
    {"SL_25_90", U"chapel|prayer", U"礼拝|本堂"},
    {"SL_30_50", U"workshop|factory", U"工場|作業場|作業室|工房"},
    {"SL_30_60", U"laundry|janitor|cleaner", U"洗濯|ランドリー|清掃"},
    {"SL_30_90", U"warehouse|loading", U"荷捌|荷さばき"},
    {"SL_35_10", U"ward|clinic|surgery|treatment room|exam room",
     U"病室|診察|処置室|手術|医務|保健室"},
    {"SL_35_60", U"kitchen|kitchenette|pantry", U"台所|キッチン|厨房|調理|給湯|湯沸|パントリー"},
    {"SL_35_80", U"wc|toilet|restroom|rest room|lavatory|washroom|bath|bathroom|shower|ensuite|ub",
     U"便所|トイレ|化粧室|手洗|洗面|浴室|風呂|脱衣|シャワー|ユニットバス|バスルーム"},
    {"SL_40_20", U"dining|dining hall|restaurant|canteen|cafe|café|cafeteria|bar",
     U"食堂|ダイニング|レストラン|カフェ|喫茶"},
    {"SL_40_60", U"auditorium|theatre|theater|concert hall", U"劇場|舞台|客席"},
    {"SL_42_40", U"gym|gymnasium|fitness|sports hall", U"体育館|アリーナ|道場"},
    {"SL_42_85", U"pool|swimming", U"プール"},
    {"SL_45_10", U"living|bed|bedroom|guest room|family room|study|apartment|ld|dk|ldk",
     U"居間|リビング|寝室|和室|洋室|洋間|居室|個室|客室|客間|子供室|子供部屋|子ども室|書斎|茶の間|"
     U"住戸|床の間|仏間"},
    {"SL_50_40", U"refuse|waste|trash|garbage|recycling", U"ゴミ|ごみ|廃棄物"},
    {"SL_70_30", U"electrical|elec|switchroom|transformer|eps", U"電気室|変電|配電"},
    {"SL_75_10", U"server|telecom|mdf", U"サーバ|通信"},
    {"SL_80_45", U"garage|parking|car park", U"車庫|駐車|駐輪|ガレージ"},
    {"SL_90_10",
     U"corridor|hall|hallway|passage|circulation|lobby|foyer|entrance|entry|vestibule|landing|"
     U"stair|ramp|lift|elevator|escalator|ev",
     U"廊下|通路|ホール|ロビー|玄関|エントランス|風除|前室|階段|踊場|踊り場|縁側|広縁|エレベータ|"
     U"エスカレータ|スロープ"},
    {"SL_90_20", U"lounge|waiting|break room|common room|locker|changing",
     U"ラウンジ|待合|休憩|談話|控室|更衣|ロッカー"},
    {"SL_90_50", U"storage|store|storeroom|closet|wardrobe|cupboard|archive|wic|cl",
     U"倉庫|収納|物入|押入|押し入れ|納戸|物置|書庫|クローゼット|クロゼット"},
    {"SL_90_60", U"void|shaft|riser|plenum|attic|ps|ds",
     U"吹抜|吹き抜け|シャフト|小屋裏|天井裏|床下|ピット"},
    {"SL_90_90", U"plant|mechanical|mech|machine|boiler|pump|utility|technical|control room",
     U"機械|設備|空調|ボイラ|ポンプ|制御|監視室"},
};

constexpr Words kTunnelWords[]{
    {"1000", U"rail|railway|railroad|metro", U"鉄道|地下鉄|新幹線"},
    {"1010", U"road|highway|motorway", U"道路|国道|県道"},
    {"1020", U"water|sewer|sewage|aqueduct", U"水路|水道|導水|雨水"},
    {"1030", U"pedestrian|footway", U"歩行者|歩道|人道"},
};

constexpr Words kBridgeWords[]{
    {"01", U"road|highway|motorway", U"道路|国道|県道"},
    {"02", U"rail|railway|railroad|metro", U"鉄道|新幹線"},
    {"03", U"aqueduct", U"水路|水管"},
    {"07", U"pedestrian|footbridge", U"歩道橋|人道橋"},
};

/// Bridge_class, by the predefined type of an IfcBridge.
constexpr std::pair<std::string_view, std::string_view> kBridgeTypes[]{
    {"GIRDER", "01"},    {"CANTILEVER", "01"}, {"TRUSS", "02"},       {"ARCHED", "03"},
    {"FRAMEWORK", "04"}, {"SUSPENSION", "05"}, {"CABLE_STAYED", "06"}};

/// A Latin word no longer than this must stand alone, but for a plural. A longer one may go on, as
/// in "staircase".
constexpr std::size_t kShortWord = 4;

bool isLetterAt(std::u32string_view text, std::size_t i) {
  return i < text.size() && text[i] >= U'a' && text[i] <= U'z';
}

/// Where a word ends in a name, and its length. The greater is the better, since both languages put
/// the noun that counts last: an "office store" is a store.
using Find = std::pair<std::size_t, std::size_t>;

Find lastFind(std::u32string_view word, std::u32string_view name) {
  Find last;
  for (std::size_t at = name.find(word); at != name.npos; at = name.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    const bool isPlural = word.size() > 2 && name.substr(end).starts_with(U's');
    const bool startsWord = at == 0 || !isLetterAt(name, at - 1);
    const bool endsWord = word.size() > kShortWord || !isLetterAt(name, isPlural ? end + 1 : end);
    if (!isLetterAt(word, 0) || (startsWord && endsWord)) last = {end, word.size()};
  }
  return last;
}

/// Empty if no word is in `name`.
std::string_view functionOf(std::u32string_view name, std::span<const Words> dictionary) {
  Find best;
  std::string_view function;
  for (const Words& entry : dictionary) {
    for (const std::u32string_view words : {entry.english, entry.japanese}) {
      for (std::size_t at = 0; at < words.size();) {
        const std::u32string_view word = words.substr(at, words.find(U'|', at) - at);
        at += word.size() + 1;
        if (const Find find = lastFind(word, name); find > best) {
          best = find;
          function = entry.function;
        }
      }
    }
  }
  return function;
}

std::string textOf(const Identity& source, std::string_view attribute) {
  const auto found = source.attributes.find(attribute);
  if (found == source.attributes.end()) return {};
  const auto* text = std::get_if<std::string>(&found->second);
  return text == nullptr ? "" : *text;
}

}  // namespace

Use statedUse(Subject subject, const Identity& source) {
  Use use;
  for (const auto& [type, code] : kBridgeTypes) {
    if (subject == Subject::Bridge && textOf(source, "PredefinedType") == type) use.category = code;
  }
  for (const auto& [name, value] : source.attributes) {
    if (!name.starts_with("Classification") || !name.ends_with(".Identification")) continue;
    const std::string code = textOf(source, name);
    const std::optional<Code> category = findClass(code);
    // The numbers of buildings and tunnels could be those of any system.
    if (subject != Subject::Room || !category || category->subject != subject) continue;
    const std::optional<Code> function = findFunction(code);
    fillIn(use, function ? useOf(*function) : Use{category->value});
  }
  return use;
}

Guess guessUse(Subject subject, const Identity& source) {
  if (subject == Subject::Building) return {};
  const auto dictionary = subject == Subject::Room     ? std::span<const Words>(kRoomWords)
                          : subject == Subject::Tunnel ? std::span<const Words>(kTunnelWords)
                                                       : kBridgeWords;
  for (const std::string& name : {textOf(source, "LongName"), source.name,
                                  textOf(source, "PredefinedType"), textOf(source, "ObjectType")}) {
    const std::string_view function = functionOf(folded(name), dictionary);
    if (!function.empty()) return {useOf({subject, std::string(function)}), name};
  }
  return {};
}

}  // namespace cityshell::uses
