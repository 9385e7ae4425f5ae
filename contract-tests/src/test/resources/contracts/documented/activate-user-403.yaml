description: An athlete with no handshake is refused.
metadata:
  given:
    partner:
      users:
        - {userId: registered, state: registered}
request:
  method: GET
  urlPath: /user/partner/activate-user/registered
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 403
