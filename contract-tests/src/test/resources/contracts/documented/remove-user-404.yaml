description: An unknown athlete is not found.
priority: 6
metadata:
  live: true
request:
  method: DELETE
  urlPath: /user/partner/remove-user/NoSuchUsr
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
  matchers:
    url: {regex: '/user/partner/remove-user/[^/]+'}
response:
  status: 404
