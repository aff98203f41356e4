create table stock (
  id integer primary key,
  tenant_id text not null,
  product text not null,
  quantity integer not null check (quantity between 0 and 100) -- A shelf holds 100.
);

create table orders (
  id integer primary key,
  tenant_id text not null,
  email text not null,
  stock_id integer not null references stock (id),
  quantity integer not null,
  status text not null check (status in ('paid', 'shipped', 'cancelled')),
  note text
);

insert into stock values (1, 'north', 'Kettle', 8), (2, 'north', 'Mug', 100), (3, 'south', 'Lamp', 4);

insert into orders values
  (1, 'north', 'ada@example.com', 1, 2, 'paid', null),
  (2, 'north', 'ben@example.com', 1, 1, 'shipped', null),
  (3, 'north', 'cleo@example.com', 2, 6, 'paid', null),
  (4, 'south', 'dev@example.com', 3, 1, 'paid', null);
