description: A userId of more than 64 characters is bad.
metadata:
  live: true
request:
  method: GET
  urlPath: /user/partner/activate-user/xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx
  headers:
    Authorization: Basic ZGVtbzpkZW1vLXNlY3JldA== # demo:demo-secret
response:
  status: 400
