description: Tredict can be unavailable.
metadata:
  given:
    partner:
      clientId: unavailable
      users:
        - {userId: XsMJ1tveH, state: linked}
    fault: {status: 503}
request:
  method: GET
  urlPath: /user/partner/activate-user/XsMJ1tveH
  headers:
    Authorization: Basic dW5hdmFpbGFibGU6ZGVtby1zZWNyZXQ= # unavailable:demo-secret
  matchers:
    url: {regex: '/user/partner/activate-user/[^/]+'}
response:
  status: 503
