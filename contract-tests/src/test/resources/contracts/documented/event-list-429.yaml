description: A request over the rate limit is refused.
metadata:
  live: true
  given:
    partner:
      clientId: limited
      rateLimit: {requests: 1}
    handshakes: 1
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic bGltaXRlZDpkZW1vLXNlY3JldA== # limited:demo-secret
response:
  status: 429
