description: An assignment may have several months, and precede its activation.
metadata:
  given:
    partner:
      clientId: several-months
    eventList:
      XsMJ1tveH:
        activationDates: ['2024-01-31T10:00:00.000Z']
        assignments:
          - {months: 3, assignedAt: '2024-01-31T09:59:56.000Z'}
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic c2V2ZXJhbC1tb250aHM6ZGVtby1zZWNyZXQ= # several-months:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    XsMJ1tveH:
      activationDates: ['2024-01-31T10:00:00.000Z']
      assignments:
        - {months: 3, assignedAt: '2024-01-31T09:59:56.000Z'}
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
