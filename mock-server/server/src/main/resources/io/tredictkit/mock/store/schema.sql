-- Format 3, which docs/storage.md explains. Times are milliseconds since 1970, in UTC.
PRAGMA application_id = 1416777067;
PRAGMA user_version = 3;

CREATE TABLE partner (
  client_id       TEXT PRIMARY KEY,
  seed            INTEGER,
  start_now       INTEGER,
  start_frozen    INTEGER NOT NULL,
  clock_now       INTEGER NOT NULL DEFAULT 0,
  clock_offset    INTEGER,
  ids_drawn       INTEGER NOT NULL DEFAULT 0,
  codes_drawn     INTEGER NOT NULL DEFAULT 0,
  forgeries_drawn INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE settings (
  client_id     TEXT NOT NULL REFERENCES partner ON DELETE CASCADE,
  original      INTEGER NOT NULL,
  client_secret TEXT NOT NULL,
  name          TEXT NOT NULL,
  landing_url   TEXT,
  rate_enabled  INTEGER NOT NULL,
  rate_requests INTEGER NOT NULL,
  rate_per      INTEGER NOT NULL,
  PRIMARY KEY (client_id, original)
) STRICT;

CREATE TABLE assumption (
  client_id TEXT NOT NULL REFERENCES partner ON DELETE CASCADE,
  original  INTEGER NOT NULL,
  name      TEXT NOT NULL,
  value     TEXT NOT NULL,
  PRIMARY KEY (client_id, original, name)
) STRICT;

CREATE TABLE athlete (
  id         INTEGER PRIMARY KEY,
  client_id  TEXT NOT NULL REFERENCES partner ON DELETE CASCADE,
  original   INTEGER NOT NULL,
  user_id    TEXT NOT NULL,
  email      TEXT NOT NULL,
  first_name TEXT NOT NULL,
  last_name  TEXT NOT NULL,
  password   BLOB,
  state      TEXT NOT NULL,
  UNIQUE (client_id, original, user_id)
) STRICT;

CREATE TABLE event (
  id          INTEGER PRIMARY KEY,
  athlete_id  INTEGER NOT NULL REFERENCES athlete ON DELETE CASCADE,
  kind        TEXT NOT NULL,
  happened_at INTEGER NOT NULL,
  months      INTEGER
) STRICT;

CREATE INDEX event_by_athlete ON event (athlete_id);

CREATE TABLE handshake (
  id                 INTEGER PRIMARY KEY,
  client_id          TEXT NOT NULL REFERENCES partner ON DELETE CASCADE,
  register_code      TEXT NOT NULL,
  authorization_code TEXT NOT NULL,
  expires_at         INTEGER NOT NULL,
  user_id            TEXT,
  UNIQUE (client_id, register_code)
) STRICT;
