description: An athlete with no handshake is not found.
metadata:
  given:
    partner:
      users:
        - {userId: registered, state: registered}
request:
  method: DELETE
  urlPath: /user/partner/remove-user/registered
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 404
