// CommonJS, so that NODE_PATH can lead to the packages that .ci/run installs under target/.
const { browser, node } = require("globals");

const pages = ["mock-server/**/*.js", "examples/spring-boot/**/*.js"];

module.exports = [
  require("@eslint/js").configs.recommended,
  { ignores: pages, languageOptions: { globals: node } },
  { files: pages, languageOptions: { globals: browser } },
];
