description: An athlete who finished a handshake is activated.
metadata:
  given:
    partner:
      users:
        - {userId: XsMJ1tveH, state: linked}
request:
  method: GET
  urlPath: /user/partner/activate-user/XsMJ1tveH
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
  matchers:
    url: {regex: '/user/partner/activate-user/(XsMJ1tveH|linked)'}
response:
  status: 200
