-- From format 1, which had a column for each assumption and only two kinds of event.

CREATE TABLE assumption (
  client_id TEXT NOT NULL REFERENCES partner ON DELETE CASCADE,
  original  INTEGER NOT NULL,
  name      TEXT NOT NULL,
  value     TEXT NOT NULL,
  PRIMARY KEY (client_id, original, name)
) STRICT;

INSERT INTO assumption
  SELECT client_id, original, 'repeatActivationBills',
    iif(repeat_activation_bills, 'true', 'false') FROM settings
  UNION ALL
  SELECT client_id, original, 'codesReusable',
    iif(codes_reusable, 'true', 'false') FROM settings
  UNION ALL
  SELECT client_id, original, 'retryAfterHeader',
    iif(retry_after_header, 'true', 'false') FROM settings
  UNION ALL
  SELECT client_id, original, 'removedUserIsNotFound',
    iif(removed_user_is_not_found, 'true', 'false') FROM settings;

ALTER TABLE settings DROP COLUMN repeat_activation_bills;
ALTER TABLE settings DROP COLUMN codes_reusable;
ALTER TABLE settings DROP COLUMN retry_after_header;
ALTER TABLE settings DROP COLUMN removed_user_is_not_found;

ALTER TABLE event RENAME TO old_event;

CREATE TABLE event (
  id          INTEGER PRIMARY KEY,
  athlete_id  INTEGER NOT NULL REFERENCES athlete ON DELETE CASCADE,
  kind        TEXT NOT NULL,
  happened_at INTEGER NOT NULL,
  months      INTEGER
) STRICT;

INSERT INTO event (id, athlete_id, kind, happened_at)
  SELECT id, athlete_id, iif(activation, 'activation', 'removal'), happened_at FROM old_event;
DROP TABLE old_event;
CREATE INDEX event_by_athlete ON event (athlete_id);

PRAGMA user_version = 2;
