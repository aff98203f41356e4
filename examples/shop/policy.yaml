# Who may see and change what in the example shop.
version: 1
default_field_action: deny # A column that no rule names stays out of sight.

audit:
  retention_days: 400
  sanitise: [gate code]

# What holds for every role.
models:
  tenants:
    description: The two shops that share this database
    label: name
  customers:
    description: People who have an account with a shop
    label: [first_name, last_name]
    fields:
      signup_source: { access: [read_only, write_only_on_creation] }
      support_pin:
        access: write_only
        label: Support PIN
        description: The customer quotes it on the phone. It can be set, and never read back.
      api_secret:
        access: read_only_on_creation
        description: Made by the database, and shown once.
      created_at: { access: read_only }
    views:
      list:
        include_fields: [id, full_name, email, phone, tier, created_at]
      detail:
        extends: list
        include_fields:
          [first_name, last_name, ssn, date_of_birth, birth_decade, marketing_opt_in, signup_source, address, notes]
      admin:
        extends: detail
        include_fields: [tenant_id]
        redact: false # "louver policy check" refuses to give it to a role that gets any of it masked.
  products:
    description: What each shop sells
    label: name
  stock:
    description: Units on hand in each warehouse
  orders:
    description: Purchases, from draft to delivery
    label: number
    fields:
      subtotal: { access: read_only, description: The sum of the order's items. }
  order_items:
    description: The products in each order, at the price paid
  shipments:
    description: Parcels sent for orders
    label: tracking_number
  notifications:
    description: Messages to customers
    fields:
      created_at: { access: read_only }
  monthly_sales:
    description: Orders and revenue in whole dollars, less drafts and cancellations

roles:
  admin:
    description: Runs both shops, and reads and writes everything but passwords
    console: [audit, policy, preview, approvals, people]
    tools: ["*"]
    models:
      "*":
        fields: { "*": allow }
        write_policy: { create: allow, update: allow, delete: allow }
        export: true
      customers:
        fields: { password_hash: deny }
        views: { list: list, detail: admin }
      orders:
        write_policy:
          immutable_fields: [placed_at]
          auto_set: &order_stamps
            created_by: principal.user_id
            updated_by: { value: principal.user_id, on: update }
            updated_at: { value: now(), on: update }
      notifications:
        write_policy:
          auto_set: &sender { created_by: principal.user_id }

  support:
    description: Helps one shop's customers, with their personal data masked
    tools: [cancel_order, notify_customer] # A tool can do no more than the rules below allow.
    models:
      customers:
        scoping: &own_shop { tenant_id: principal.tenant_id }
        fields:
          "*": allow
          # Support can find a customer by their exact email, and correct it, without reading it.
          # To read one, they give a reason. An SSN also needs someone else's approval.
          email: { action: mask, lookup: true, writable: true, reveal: allow }
          phone: { action: mask, writable: true }
          ssn: { action: mask, mask_pattern: "***-**-{last4}", reveal: require_approval }
          date_of_birth: redact
          birth_decade: allow # Computed from date_of_birth, so "*" alone would not grant it.
          address.street: { action: mask, reveal: allow } # The rest of the address stays editable.
          password_hash: deny
        views: { list: list, detail: detail }
        write_policy: { create: allow, update: allow }
      orders:
        scoping: *own_shop
        fields: { "*": allow }
        write_policy:
          create: allow
          update: allow
          delete: require_approval # Nothing happens until a lead or an admin agrees.
          fields: [customer_id, status, payment_status, note]
          immutable_fields: [customer_id]
          auto_set: *order_stamps
      order_items:
        scoping: *own_shop
        fields: { "*": allow }
      shipments:
        scoping: *own_shop
        fields: { "*": allow }
        write_policy:
          create: allow
          update: allow
          delete: require_approval
          required_fields: [tracking_number]
          immutable_fields: [order_id, shipped_at]
      products:
        scoping: *own_shop
        fields: { "*": allow, cost: deny }
      stock:
        scoping: *own_shop
        fields: { "*": allow }
      notifications:
        scoping: *own_shop
        fields: { "*": allow }
        write_policy: { create: allow, auto_set: *sender }

  lead:
    description: Leads one shop's support, and decides what it asks for
    extends: support
    console: [approvals]
    tools: [cancel_order, notify_customer, fulfil_order, order_analytics]
    models:
      orders: { write_policy: { delete: allow } }
      shipments: { write_policy: { delete: allow } }
      stock: { write_policy: { update: allow, fields: [quantity] } }

  finance:
    description: Keeps one shop's books, and gives a reason for every change
    tools: [change_price, order_analytics]
    models:
      customers:
        scoping: *own_shop
        fields:
          id: allow
          first_name: allow
          last_name: allow
          full_name: allow
          email: allow
          tier: allow
          address: allow
          ssn: { action: mask, mask_pattern: "***-**-{last4}" }
      orders:
        scoping: *own_shop
        fields: { "*": allow }
        row_policies:
          - name: placed_orders
            description: A draft is not on the books yet
            condition: status != 'draft'
        export: true
        views: { list: books } # Defined in louver.config.ts.
        write_policy:
          update: allow
          require_reason: true
          fields: [payment_status, shipping_fee, discount]
          auto_set: *order_stamps
      order_items:
        scoping: *own_shop
        row_policies:
          - name: placed_orders
            condition: order.status != 'draft'
        fields: { "*": allow }
      products:
        scoping: *own_shop
        fields: { "*": allow }
        write_policy: { update: allow, require_reason: true, fields: [price, cost] }
      monthly_sales:
        scoping: *own_shop
        fields: { "*": allow }

  analyst:
    description: Studies both shops, and can tell customers apart without knowing who they are
    budget: { max_rows: 500 }
    tools: [order_analytics]
    models:
      "*":
        fields: { "*": allow }
      customers:
        fields:
          "*": deny
          id: allow
          email: hash
          birth_decade: allow
          tier: allow
          marketing_opt_in: allow
          signup_source: allow
          tenant_id: allow
          created_at: allow
      orders:
        fields: { note: redact, created_by: hash, updated_by: hash }
      notifications:
        fields: { message: redact, created_by: hash }

  auditor:
    description: Reviews who saw and changed what, and changes nothing
    extends: analyst
    console: [audit, policy, preview]
    models:
      customers:
        fields:
          first_name: allow
          last_name: allow
          full_name: allow
          email: mask
          phone: mask
          ssn: redact
          date_of_birth: redact
          address: redact
          notes: allow
      orders:
        fields: { note: allow, created_by: allow, updated_by: allow }
      notifications:
        fields: { created_by: allow }

  agent:
    description: A program that answers questions about one shop's products and stock
    rate_limit: 60 # Requests a minute. An agent that is caught in a loop is stopped within seconds.
    models:
      products:
        scoping: *own_shop
        fields: { "*": allow, cost: deny }
      stock:
        scoping: *own_shop
        fields: { "*": allow }
