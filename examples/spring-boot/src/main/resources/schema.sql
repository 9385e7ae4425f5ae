create table if not exists customer (
  name varchar primary key
);

create table if not exists handshake (
  authorization_code varchar primary key,
  register_code      varchar not null,
  expires_at         timestamp with time zone not null,
  customer           varchar not null references customer,
  outcome            varchar -- null until the code is spent
);

-- A row outlives its cancellation, because invoices need it.
create table if not exists link (
  tredict_id     varchar primary key, -- so no two customers can have the same athlete
  customer       varchar not null references customer,
  status         varchar not null,
  reserved_until timestamp with time zone
);
