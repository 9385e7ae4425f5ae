description: An athlete who was never activated can be removed.
metadata:
  given:
    partner:
      users:
        - {userId: linked, state: linked}
request:
  method: DELETE
  urlPath: /user/partner/remove-user/linked
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 200
