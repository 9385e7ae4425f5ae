// CommonJS, so that NODE_PATH can lead to the packages that .ci/run installs under target/.
module.exports = [
  require("@eslint/js").configs.recommended,
  { languageOptions: { globals: require("globals").node } },
];
