description: If closed accounts vanish, the list has no trace of one.
metadata:
  given:
    partner:
      clientId: vanishing
      assumptions: {closedAccountsVanish: true}
      users:
        - {userId: XsMJ1tveH, state: active}
    closed: [XsMJ1tveH]
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic dmFuaXNoaW5nOmRlbW8tc2VjcmV0 # vanishing:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body: {}
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
