description: A removed athlete stays listed, with removalDates.
metadata:
  live: true
  given:
    partner:
      clientId: with-removal
      users:
        - {userId: XsMJ1tveH, state: active}
        - {userId: removed, state: removed, since: '2024-01-08T16:45:12.310Z'}
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic d2l0aC1yZW1vdmFsOmRlbW8tc2VjcmV0 # with-removal:demo-secret
response:
  status: 200
  headers:
    Content-Type: application/json;charset=UTF-8
  body:
    XsMJ1tveH:
      activationDates: ['2024-01-31T10:00:00.000Z']
      assignments:
        - {months: 1, assignedAt: '2024-01-31T10:00:00.000Z'}
    removed:
      activationDates: ['2024-01-08T16:45:12.310Z']
      removalDates: ['2024-01-08T16:45:12.311Z']
      assignments:
        - {months: 1, assignedAt: '2024-01-08T16:45:12.310Z'}
  matchers:
    headers:
      - {key: Content-Type, regex: 'application/json.*'}
    body:
      - path: $.*.removalDates[*]
        type: by_regex
        value: '\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z'
