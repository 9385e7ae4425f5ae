description: A request over the rate limit is refused.
metadata:
  given:
    partner:
      clientId: limited
      rateLimit: {requests: 1}
      users:
        - {userId: XsMJ1tveH, state: active}
    handshakes: 1
request:
  method: DELETE
  urlPath: /user/partner/remove-user/XsMJ1tveH
  headers:
    Authorization: Basic bGltaXRlZDpkZW1vLXNlY3JldA== # limited:demo-secret
  matchers:
    url: {regex: '/user/partner/remove-user/[^/]+'}
response:
  status: 429
