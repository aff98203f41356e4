# One role for each node of the graph.
version: 1
default_field_action: deny

roles:
  lookup:
    description: Answers questions about one shop, and changes nothing
    rate_limit: 60
    models:
      orders:
        scoping: &own_shop { tenant_id: principal.tenant_id }
        fields: { "*": allow, email: mask }
      stock:
        scoping: *own_shop
        fields: { "*": allow }

  order_desk:
    description: Changes one shop's orders, with a reason, and never sees an email
    rate_limit: 60
    tools: [describe_schema, query, get, update, delete, get_approval, cancel_order]
    models:
      orders:
        scoping: *own_shop
        fields: { "*": allow, email: deny }
        write_policy: { update: allow, delete: require_approval, require_reason: true, fields: [status, note] }
      stock:
        scoping: *own_shop
        fields: { "*": allow }
        write_policy: { update: allow, require_reason: true, fields: [quantity] }
