// convert_file IN.ifc OUT...: writes one city model in each of several formats.
#include <cityshell/cityshell.h>

#include <cstdio>

int main(int argc, char** argv) try {
  if (argc < 3) throw cityshell::UsageError("usage: convert_file IN.ifc OUT...");
  const cityshell::Model model = cityshell::convert(cityshell::Source::open(argv[1]));
  for (int i = 2; i < argc; ++i) model.write(argv[i]);
} catch (const cityshell::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
