-- The WordPress plugin's tables in format 1. Never change this file; add one for a new format.
CREATE TABLE wp_tredict_links (
  athlete VARBINARY(64) NOT NULL PRIMARY KEY, customer VARBINARY(255) NOT NULL, holder VARBINARY(255) UNIQUE,
  code VARBINARY(64), partner VARBINARY(64) NOT NULL, status VARBINARY(20) NOT NULL, since BIGINT NOT NULL,
  due BIGINT, problem VARBINARY(20), tried INTEGER NOT NULL, known VARBINARY(10) NOT NULL,
  dates INTEGER NOT NULL, settles BIGINT NOT NULL, version BIGINT NOT NULL,
  UNIQUE (customer, athlete), UNIQUE (due, athlete), UNIQUE (problem, due, athlete));
CREATE TABLE wp_tredict_codes (
  customer VARBINARY(255) NOT NULL, code VARBINARY(64) NOT NULL, athlete VARBINARY(64), created BIGINT NOT NULL,
  PRIMARY KEY (customer, code));
SET @partner = SHA2('demo http://127.0.0.1:8480', 256), @then = 1767225600000;
INSERT INTO wp_tredict_links VALUES
  ('active', '2', '2', SHA2('spent', 256), @partner, 'active', @then, NULL, NULL, 0, 'active', 1, @then + 120000, 3),
  ('removing', '3', NULL, NULL, @partner, 'removing', @then, @then, 'unclear', 1, 'doubt', 2, @then + 120000, 6),
  ('removed', '4', NULL, SHA2('old', 256), @partner, 'removed', @then, NULL, NULL, 0, 'inactive', 2, @then + 120000, 6);
INSERT INTO wp_tredict_codes VALUES
  ('2', SHA2('spent', 256), 'active', @then),
  ('2', SHA2('tab', 256), NULL, UNIX_TIMESTAMP() * 1000);
REPLACE INTO wp_options (option_name, option_value) VALUES ('tredict_links_format', '1');
