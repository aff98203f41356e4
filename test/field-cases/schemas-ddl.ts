const shared = (bytes: string, identity: string, size: string) => `
  create table pairs (a integer, b integer, note text, primary key (a, b));
  insert into pairs values (1, 1, 'first'), (1, 2, 'second');
  create table keyless (note text); insert into keyless values ('same'), ('same'), ('other');
  create view pair_notes as select note from pairs;
  create table slugs (slug text primary key, note text);
  create table hashes (hash ${bytes} primary key, note text);
  create table readings (at timestamp primary key, note text);
  insert into readings values ('2024-03-10 02:30:00.000001', 'first'), ('2024-03-10 02:30:00.000002', 'second');
  create table lines (id ${identity}, price integer not null, doubled integer not null generated always as (price * 2) stored);
  create table shirts (id integer primary key, size ${size});
  insert into shirts values (1, 'small'), (2, 'large'), (3, 'small'), (4, null);
  create table teams (id integer primary key); insert into teams values (1), (2);
  create table members (
    id int primary key, email text unique, name text not null, age integer check ("age" >= 0), note text,
    team_id integer references teams on delete restrict, low integer, high integer, constraint in_order check (low <= high));
  insert into members (id, email, name, team_id) values (1, 'one@example.com', 'One', 1), (2, 'two@example.com', 'Two', 1);
  create table "odd.names" (id integer primary key, "a.b" text, "x[0]" text, "__proto__" text, "No. of ""items""?" text);
  insert into "odd.names" (id) values (1), (2);`;

export const SCHEMAS = {
  sqlite: `${shared("blob", "integer primary key", "text check (size in ('small', 'large'))")}
    create table miscounted (id integer primary key, note text); insert into miscounted values (1, 'kept');
    create trigger skip before update on miscounted begin update pairs set note = 'touched'; select raise(ignore); end;
    create table handles (id int primary key, handle text unique on conflict replace);
    insert into handles values (1, 'one'), (2, 'two');`,
  mysql: `${shared("blob", "integer primary key", "enum('small', 'large')").replace("not null generated", "generated")}
    create table handles (id integer, handle text primary key) partition by key (handle) partitions 2;
    insert into handles values (1, 'one'), (2, 'two');`,
  postgres: `
    create type size as enum ('small', 'large'); create domain shirt_size as size;
    ${shared("bytea", "integer generated always as identity primary key", "shirt_size")}
    create table miscounted (id integer primary key, note text); create table heirs () inherits (miscounted);
    insert into miscounted values (1, 'kept'); insert into heirs values (1, 'kept');
    create materialized view pair_totals as select count(*) as total from pairs;
    create table handles (id integer, handle text primary key) partition by hash (handle);
    create table all_handles partition of handles for values with (modulus 1, remainder 0);
    insert into handles values (1, 'one'), (2, 'two');
    create domain positive as integer check (value > 0); create type place as (city text, floor integer);
    create table oddities (size shirt_size primary key, sizes size[], stock positive, place place, words tsvector, note text);
    insert into oddities values ('small', '{large}', 1, '(Oslo,2)', 'a b', null);
    create schema a; create table a.users (id integer primary key, name text); insert into a.users values (1, 'In a');
    create schema b; create table b.users (id integer primary key, name text); insert into b.users values (1, 'In b'), (2, 'Only in b');
    create table b.orders (id integer primary key, user_id integer references a.users); insert into b.orders values (1, 1);`,
};
