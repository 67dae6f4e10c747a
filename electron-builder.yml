appId: app.feedpoint
productName: Feedpoint
copyright: Copyright © the Feedpoint contributors
artifactName: feedpoint-${version}-${os}-${arch}.${ext}
publish: null

directories:
  output: release
  buildResources: resources
icon: resources/icon.png

# All but the serial and HID bindings is bundled into dist.
files:
  - dist/electron
  - dist/renderer
  - LICENSE
  - "!**/node_modules/node-addon-api/**"
  - "!**/node_modules/@serialport/bindings-cpp/{src,build}/**"
  - "!**/node_modules/@serialport/bindings-cpp/prebuilds/android-*/**"
  - "!**/node_modules/node-hid/{src,hidapi,build}/**"
  # On Linux only the hidraw build is loaded, and Electron does not run on musl.
  - "!**/node_modules/node-hid/prebuilds/{HID-linux-*,*-musl}/**"
  - "!**/*.{map,ts,md}"
  - dist/renderer/licenses.md

# The window is in English, and Chromium's other languages take 45 MB.
electronLanguages: [en-US]

# The bindings are Node-API and come built for every system, so nothing is compiled.
npmRebuild: false
asarUnpack:
  - "**/*.node"

electronFuses:
  runAsNode: false
  enableCookieEncryption: false # There are no cookies, and macOS would ask for the keychain.
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - { ext: feedpoint, name: Feedpoint session, mimeType: application/x-feedpoint-session, role: Editor }
  - { ext: s1p, name: Touchstone one-port, mimeType: application/x-touchstone-s1p, role: Viewer }
  - { ext: s2p, name: Touchstone two-port, mimeType: application/x-touchstone-s2p, role: Viewer }

win:
  target: [nsis, portable]
nsis:
  artifactName: feedpoint-${version}-setup.${ext}
  oneClick: false
  perMachine: true # File associations need it.
portable:
  artifactName: feedpoint-${version}-portable.${ext}

mac:
  category: public.app-category.utilities
  target: [{ target: dmg, arch: [x64, arm64] }]
  # Signed ad hoc, which Apple silicon insists on. A hardened runtime would then refuse the bindings.
  identity: "-"
  hardenedRuntime: false
  extendInfo:
    NSLocalNetworkUsageDescription: Feedpoint shows your sweep on your phone, and reaches an analyzer behind a Wi-Fi bridge.

# The default AppImage runtime needs libfuse2, and on arm64 also zlib's development package. This one is static.
toolsets:
  appimage: 1.0.3

linux:
  # GTK finds an icon only at the sizes of the hicolor theme, and menus sort by the main category.
  icon: resources/icons
  category: Utility;HamRadio
  maintainer: The Feedpoint contributors
  synopsis: Antenna tuning with a NanoVNA or an antenna analyzer
  syncDesktopName: true
  target:
    - { target: AppImage, arch: [x64, arm64] }
    - { target: deb, arch: [x64, arm64] }
  extraResources:
    - { from: resources/linux/70-feedpoint.rules, to: 70-feedpoint.rules }
deb:
  # This list replaces electron-builder's own, which lacks the last four.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libudev1
    - libusb-1.0-0
    # Since Ubuntu 24.04 the old name is a virtual package, which an OSS shim without the needed symbols also provides.
    - libasound2t64 | libasound2
  fpm:
    - resources/linux/70-feedpoint.rules=/usr/lib/udev/rules.d/70-feedpoint.rules
