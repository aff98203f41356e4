-- Two shops share this database. Every row carries its shop's tenant_id, which the policy scopes by.

CREATE TABLE tenants (
  id   VARCHAR(20) NOT NULL PRIMARY KEY,
  name VARCHAR(80) NOT NULL
);

CREATE TABLE customers (
  id               INTEGER PRIMARY KEY,
  first_name       VARCHAR(60) NOT NULL,
  last_name        VARCHAR(60) NOT NULL,
  email            VARCHAR(200) NOT NULL,
  phone            VARCHAR(30),
  tier             TEXT NOT NULL DEFAULT 'standard' CHECK (tier IN ('standard', 'silver', 'gold')),
  ssn              VARCHAR(11),
  date_of_birth    DATE,
  marketing_opt_in BOOLEAN NOT NULL DEFAULT FALSE,
  signup_source    TEXT NOT NULL DEFAULT 'web' CHECK (signup_source IN ('web', 'store', 'phone', 'referral')),
  address          JSON, -- Its model is in louver.config.ts.
  notes            TEXT,
  password_hash    TEXT,
  support_pin      VARCHAR(6),
  api_secret       VARCHAR(60) NOT NULL DEFAULT ('shop_' || lower(hex(randomblob(16)))),
  tenant_id        VARCHAR(20) NOT NULL REFERENCES tenants (id),
  created_at       TIMESTAMP NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
  UNIQUE (tenant_id, email)
);

CREATE TABLE products (
  id          INTEGER PRIMARY KEY,
  name        VARCHAR(120) NOT NULL,
  sku         VARCHAR(20) NOT NULL UNIQUE,
  category    TEXT NOT NULL CHECK (category IN ('apparel', 'camping', 'packs', 'kitchen', 'lighting', 'textiles')),
  price       DECIMAL(10, 2) NOT NULL CHECK (price > 0),
  cost        DECIMAL(10, 2) CHECK (cost >= 0),
  is_active   BOOLEAN NOT NULL DEFAULT TRUE,
  tags        JSON NOT NULL DEFAULT '[]',
  description TEXT,
  tenant_id   VARCHAR(20) NOT NULL REFERENCES tenants (id)
);

CREATE TABLE stock (
  id            INTEGER PRIMARY KEY,
  product_id    INTEGER NOT NULL REFERENCES products (id),
  warehouse     TEXT NOT NULL CHECK (warehouse IN ('east', 'west')),
  quantity      INTEGER NOT NULL DEFAULT 0 CHECK (quantity >= 0),
  reorder_level INTEGER NOT NULL DEFAULT 10 CHECK (reorder_level >= 0),
  counted_on    DATE,
  tenant_id     VARCHAR(20) NOT NULL REFERENCES tenants (id),
  UNIQUE (product_id, warehouse)
);

CREATE TABLE orders (
  id             INTEGER PRIMARY KEY,
  number         VARCHAR(20) GENERATED ALWAYS AS ('SO-' || (10000 + id)),
  customer_id    INTEGER NOT NULL REFERENCES customers (id),
  status         TEXT NOT NULL DEFAULT 'draft'
                 CHECK (status IN ('draft', 'confirmed', 'shipped', 'delivered', 'cancelled')),
  payment_status TEXT NOT NULL DEFAULT 'unpaid' CHECK (payment_status IN ('unpaid', 'paid', 'refunded')),
  placed_at      TIMESTAMP NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
  subtotal       DECIMAL(10, 2) NOT NULL DEFAULT 0,
  shipping_fee   DECIMAL(10, 2) NOT NULL DEFAULT 0 CHECK (shipping_fee >= 0),
  discount       DECIMAL(10, 2) NOT NULL DEFAULT 0 CHECK (discount >= 0),
  total          DECIMAL(10, 2) GENERATED ALWAYS AS (round(subtotal + shipping_fee - discount, 2)),
  note           TEXT,
  created_by     VARCHAR(200),
  updated_by     VARCHAR(200),
  updated_at     TIMESTAMP,
  tenant_id      VARCHAR(20) NOT NULL REFERENCES tenants (id)
);
CREATE INDEX orders_by_customer ON orders (customer_id);
CREATE INDEX orders_by_tenant ON orders (tenant_id, id);

CREATE TABLE order_items (
  order_id   INTEGER NOT NULL REFERENCES orders (id),
  product_id INTEGER NOT NULL REFERENCES products (id),
  quantity   INTEGER NOT NULL DEFAULT 1 CHECK (quantity > 0),
  unit_price DECIMAL(10, 2) NOT NULL CHECK (unit_price >= 0),
  line_total DECIMAL(10, 2) GENERATED ALWAYS AS (round(quantity * unit_price, 2)),
  tenant_id  VARCHAR(20) NOT NULL REFERENCES tenants (id),
  PRIMARY KEY (order_id, product_id)
);
CREATE INDEX order_items_by_product ON order_items (product_id);

CREATE TABLE shipments (
  id              INTEGER PRIMARY KEY,
  tracking_number VARCHAR(30) UNIQUE,
  order_id        INTEGER NOT NULL REFERENCES orders (id),
  carrier         TEXT NOT NULL CHECK (carrier IN ('post', 'courier', 'freight')),
  status          TEXT NOT NULL DEFAULT 'in_transit' CHECK (status IN ('in_transit', 'delivered', 'returned')),
  shipped_at      TIMESTAMP NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
  delivered_on    DATE,
  tenant_id       VARCHAR(20) NOT NULL REFERENCES tenants (id)
);
CREATE INDEX shipments_by_order ON shipments (order_id);

CREATE TABLE notifications (
  id          INTEGER PRIMARY KEY,
  customer_id INTEGER NOT NULL REFERENCES customers (id),
  channel     TEXT NOT NULL CHECK (channel IN ('email', 'sms')),
  message     TEXT NOT NULL,
  created_by  VARCHAR(200),
  created_at  TIMESTAMP NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
  tenant_id   VARCHAR(20) NOT NULL REFERENCES tenants (id)
);
CREATE INDEX notifications_by_customer ON notifications (customer_id);

CREATE VIEW monthly_sales AS
SELECT CAST(substr(placed_at, 1, 7) AS TEXT) AS month,
       tenant_id,
       CAST(count(*) AS INTEGER) AS orders,
       CAST(round(sum(total)) AS INTEGER) AS revenue
FROM orders
WHERE status NOT IN ('draft', 'cancelled')
GROUP BY 1, 2;

-- An order's subtotal follows its items, whoever changes them.
CREATE TRIGGER order_item_added AFTER INSERT ON order_items BEGIN
  UPDATE orders SET subtotal = round(subtotal + new.line_total, 2) WHERE id = new.order_id;
END;
CREATE TRIGGER order_item_changed AFTER UPDATE ON order_items BEGIN
  UPDATE orders SET subtotal = round(subtotal - old.line_total, 2) WHERE id = old.order_id;
  UPDATE orders SET subtotal = round(subtotal + new.line_total, 2) WHERE id = new.order_id;
END;
CREATE TRIGGER order_item_removed AFTER DELETE ON order_items BEGIN
  UPDATE orders SET subtotal = round(subtotal - old.line_total, 2) WHERE id = old.order_id;
END;
