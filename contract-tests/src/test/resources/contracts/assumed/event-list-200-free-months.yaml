description: In a free month, an active athlete has no assignment.
metadata:
  given:
    partner:
      clientId: free-months
      assumptions: {freeMonths: 3}
      users:
        - {userId: XsMJ1tveH, state: active}
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic ZnJlZS1tb250aHM6ZGVtby1zZWNyZXQ= # free-months:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    XsMJ1tveH:
      activationDates: ['2024-01-31T10:00:00.000Z']
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
