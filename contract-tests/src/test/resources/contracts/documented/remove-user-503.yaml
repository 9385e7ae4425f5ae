description: Tredict can be unavailable.
metadata:
  given:
    partner:
      clientId: unavailable
      users:
        - {userId: XsMJ1tveH, state: active}
    fault: {status: 503}
request:
  method: DELETE
  urlPath: /user/partner/remove-user/XsMJ1tveH
  headers:
    Authorization: Basic dW5hdmFpbGFibGU6ZGVtby1zZWNyZXQ= # unavailable:demo-secret
  matchers:
    url: {regex: '/user/partner/remove-user/[^/]+'}
response:
  status: 503
