description: An active athlete can be activated again.
metadata:
  given:
    partner:
      users:
        - {userId: active, state: active}
request:
  method: GET
  urlPath: /user/partner/activate-user/active
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 200
