description: An unknown athlete is not found.
priority: 6
metadata:
  live: true
request:
  method: GET
  urlPath: /user/partner/activate-user/NoSuchUsr
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
  matchers:
    url: {regex: '/user/partner/activate-user/[^/]+'}
response:
  status: 404
