-- liquibase formatted sql
-- changeset tredict-links:1

-- The tables of tredict-links for MariaDB, format 1. Times are milliseconds since 1970, by the
-- database's clock. Change rows only through the library.
-- Ids are UTF-8 in binary columns, so that letter case and trailing spaces count.

create table if not exists tredict_link (
  user_id      varbinary(1020) not null primary key,
  customer_id  varbinary(1020) not null,
  version      bigint not null,
  status       varchar(20) not null,
  since        bigint not null,
  known        varchar(20) not null,
  confirmed    boolean not null,
  settles_at   bigint not null,
  retry_at     bigint not null,
  failures     integer not null,
  problem_kind varchar(20),
  problem      varchar(1000),
  next_step    varchar(20),
  due_at       bigint,
  index tredict_link_due (next_step, due_at),
  index tredict_link_customer (customer_id)
) engine = InnoDB default character set utf8mb4;

create table if not exists tredict_customer (
  customer_id   varbinary(1020) not null primary key,
  user_id       varbinary(1020),
  cancellations bigint default 0 not null,
  cancel_at     bigint,
  index tredict_customer_due (cancel_at)
) engine = InnoDB default character set utf8mb4;

create table if not exists tredict_handshake (
  code_hash     varchar(64) not null primary key,
  customer_id   varbinary(1020) not null,
  cancellations bigint not null,
  began_at      bigint not null,
  outcome       varchar(20),
  user_id       varbinary(1020),
  index tredict_handshake_customer (customer_id)
) engine = InnoDB default character set utf8mb4;

create table if not exists tredict_forgotten (
  user_hash  varchar(64) not null primary key,
  settles_at bigint not null
) engine = InnoDB default character set utf8mb4;

create table if not exists tredict_event (
  id           bigint auto_increment primary key,
  customer_id  varbinary(1020),
  user_id      varbinary(1020),
  status       varchar(20),
  happened_at  bigint not null,
  problem_kind varchar(20),
  problem      varchar(1000)
) engine = InnoDB default character set utf8mb4;

-- db-scheduler's table, under a name of its own.
create table if not exists tredict_task (
  task_name            varchar(100) not null,
  task_instance        varchar(100) not null,
  task_data            blob,
  execution_time       datetime(6) not null,
  picked               boolean not null,
  picked_by            varchar(255),
  last_success         datetime(6),
  last_failure         datetime(6),
  consecutive_failures integer,
  last_heartbeat       datetime(6),
  version              bigint not null,
  priority             smallint,
  primary key (task_name, task_instance)
) engine = InnoDB default character set utf8mb4;

create table if not exists tredict_worker (
  id           integer not null primary key,
  format       integer not null,
  paused_until bigint default 0 not null,
  pauses       integer default 0 not null,
  reviewed_at  bigint default 0 not null,
  problem_kind varchar(20),
  problem      varchar(1000)
) engine = InnoDB default character set utf8mb4;

insert ignore into tredict_worker (id, format) values (1, 1);
