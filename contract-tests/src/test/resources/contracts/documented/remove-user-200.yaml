description: An active athlete is removed.
metadata:
  given:
    partner:
      users:
        - {userId: XsMJ1tveH, state: active}
request:
  method: DELETE
  urlPath: /user/partner/remove-user/XsMJ1tveH
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
  matchers:
    url: {regex: '/user/partner/remove-user/(XsMJ1tveH|active)'}
response:
  status: 200
