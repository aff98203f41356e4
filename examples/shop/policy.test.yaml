# What must stay true of the shop's policy. Run it with "louver policy test".
principals:
  alder_support: { role: support, tenant_id: alder, email: support@example.com }
  birch_support: { role: support, tenant_id: birch, email: birch.support@example.com }
  alder_finance: { role: finance, tenant_id: alder, email: finance@example.com }

tests:
  - name: Support gets customers' personal data masked
    as: support
    model: customers
    fields:
      email: { action: mask, lookup: true, reveal: allow }
      ssn: { action: mask, mask_pattern: "***-**-{last4}", reveal: require_approval, writable: false }
      date_of_birth: redact
      address.street: mask
      address.city: allow
      password_hash: deny
    relations: { orders: allow }

  - name: Alder's support sees only Alder's customers
    as: alder_support
    model: customers
    rows: { visible: [1], hidden: [3] }

  - name: Birch's support sees only Birch's customers
    as: birch_support
    model: customers
    rows: { visible: [3], hidden: [1] }

  - name: Support learns nothing of costs
    as: support
    model: products
    fields: { cost: deny, margin_percent: deny }

  - name: Support reviews nobody
    as: support
    console: { audit: deny, people: deny, approvals: deny }

  - name: Support needs approval to delete an order
    as: support
    model: orders
    write_policy: { delete: require_approval }

  - name: Finance sees a delivered order, and not a draft
    as: alder_finance
    model: orders
    rows: { visible: [2], hidden: [2980] }

  - name: Finance changes only money, and says why
    as: finance
    model: orders
    write_policy: { create: deny, update: allow, delete: deny, require_reason: true }
    fields:
      discount: { writable: true }
      status: { writable: false }

  - name: Analysts can tell customers apart without knowing who they are
    as: analyst
    model: customers
    fields: { email: hash, full_name: deny, ssn: deny }
    write_policy: { update: deny }

  - name: Not even an admin reads a password's hash
    as: admin
    model: customers
    fields: { password_hash: deny, support_pin: { action: deny, writable: true } }
