description: A list that lags does not show an activation yet.
metadata:
  given:
    partner:
      clientId: lagging
      assumptions: {eventListLag: 10s}
    eventList:
      XsMJ1tveH:
        activationDates: ['2024-01-31T09:59:55.000Z']
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic bGFnZ2luZzpkZW1vLXNlY3JldA== # lagging:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    XsMJ1tveH: {}
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
