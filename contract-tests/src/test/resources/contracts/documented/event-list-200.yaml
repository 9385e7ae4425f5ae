description: An active athlete has activations and assignments, timed in milliseconds.
metadata:
  live: true
  given:
    partner:
      users:
        - {userId: XsMJ1tveH, state: active}
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    XsMJ1tveH:
      activationDates: ['2024-01-31T10:00:00.000Z']
      assignments:
        - {months: 1, assignedAt: '2024-01-31T10:00:00.000Z'}
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
    body:
      - path: $.*.activationDates[*]
        type: by_regex
        value: '\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z'
      - path: $.*.assignments[*].assignedAt
        type: by_regex
        value: '\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z'
