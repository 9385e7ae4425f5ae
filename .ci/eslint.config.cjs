// CommonJS, so that NODE_PATH can lead to the packages that .ci/run installs under target/.
const { browser, node } = require("globals");

module.exports = [
  require("@eslint/js").configs.recommended,
  { ignores: ["mock-server/**"], languageOptions: { globals: node } },
  { files: ["mock-server/**/*.js"], languageOptions: { globals: browser } },
];
