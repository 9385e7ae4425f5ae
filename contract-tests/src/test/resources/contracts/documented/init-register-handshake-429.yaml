description: A request over the rate limit is refused.
metadata:
  given:
    partner:
      clientId: limited
      rateLimit: {requests: 1}
    handshakes: 1
request:
  method: GET
  urlPath: /user/partner/init-register-handshake
  headers:
    Authorization: Basic bGltaXRlZDpkZW1vLXNlY3JldA== # limited:demo-secret
response:
  status: 429
