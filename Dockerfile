# The first stage builds the Debian package. The image holds only that and what it depends on.
FROM debian:12 AS build
WORKDIR /cityshell
COPY . .
RUN ./run build
RUN apt-get install -y --no-install-recommends dpkg-dev file \
 && cmake --build build --target cityshell_shared \
 && cpack --config build/CPackConfig.cmake

FROM debian:12-slim
COPY --from=build /cityshell/build/cityshell_*.deb /tmp/
RUN apt-get update \
 && apt-get install -y --no-install-recommends /tmp/cityshell_*.deb \
 && rm -rf /tmp/cityshell_*.deb /var/lib/apt/lists/*
WORKDIR /data
ENTRYPOINT ["cityshell"]
