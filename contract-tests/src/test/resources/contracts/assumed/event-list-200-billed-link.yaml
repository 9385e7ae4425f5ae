description: If the link bills, an athlete has an assignment and no activation.
metadata:
  given:
    partner:
      clientId: link-bills
      assumptions: {linkBills: true}
      users:
        - {userId: XsMJ1tveH, state: linked}
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic bGluay1iaWxsczpkZW1vLXNlY3JldA== # link-bills:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    XsMJ1tveH:
      assignments:
        - {months: 1, assignedAt: '2024-01-31T10:00:00.000Z'}
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
