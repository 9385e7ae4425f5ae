description: Each assignment is one month.
metadata:
  live: true
  given:
    partner:
      clientId: monthly
      users:
        - {userId: XsMJ1tveH, state: active}
    advance: P2M
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic bW9udGhseTpkZW1vLXNlY3JldA== # monthly:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    XsMJ1tveH:
      activationDates: ['2024-01-31T10:00:00.000Z']
      assignments:
        - {months: 1, assignedAt: '2024-01-31T10:00:00.000Z'}
        - {months: 1, assignedAt: '2024-02-29T10:00:00.000Z'}
        - {months: 1, assignedAt: '2024-03-31T10:00:00.000Z'}
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
    body:
      - path: $.*.assignments[*].months
        type: by_regex
        value: '1'
