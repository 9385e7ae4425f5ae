description: A 429 gives the seconds to wait in Retry-After.
metadata:
  live: true
  given:
    partner:
      clientId: retry-after
      rateLimit: {requests: 1}
    handshakes: 1
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic cmV0cnktYWZ0ZXI6ZGVtby1zZWNyZXQ= # retry-after:demo-secret
response:
  status: 429
  headers:
    Retry-After: '60'
  matchers:
    headers:
      - {key: Retry-After, regex: '[0-9]+'}
