description: An athlete who was removed before is not found.
metadata:
  given:
    partner:
      users:
        - {userId: removed, state: removed}
request:
  method: DELETE
  urlPath: /user/partner/remove-user/removed
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 404
