description: Tredict can be unavailable.
metadata:
  given:
    partner:
      clientId: unavailable
    fault: {status: 503}
request:
  method: GET
  urlPath: /user/partner/event-list
  headers:
    Authorization: Basic dW5hdmFpbGFibGU6ZGVtby1zZWNyZXQ= # unavailable:demo-secret
response:
  status: 503
