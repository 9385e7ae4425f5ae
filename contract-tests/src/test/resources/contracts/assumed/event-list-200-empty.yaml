description: With no athletes, the list is an empty object.
metadata:
  live: true
  given:
    partner:
      clientId: empty
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic ZW1wdHk6ZGVtby1zZWNyZXQ= # empty:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body: {}
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
