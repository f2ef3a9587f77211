#!/bin/sh
# Writes ca.crt, tls.crt and tls.key for the Secret evac-tls into a new folder. They last two years.
# The authority's key is thrown away, so that no other certificate can ever be admitted.
# It keeps to options that both OpenSSL and macOS's LibreSSL have: the latter's "req" lacks -noenc and -CA.
set -eu
umask 077
mkdir "${1:?usage: make-certificate.sh FOLDER}"
cd "$1"
trap 'rm -f ca.key tls.csr openssl.cnf' EXIT

# The systems' own configurations differ, and not all mark an authority as one.
cat > openssl.cnf <<END
[req]
distinguished_name = name
[name]
[authority]
basicConstraints = critical,CA:TRUE
keyUsage = critical,keyCertSign
subjectKeyIdentifier = hash
[member]
basicConstraints = critical,CA:FALSE
subjectAltName = DNS:evacuation
extendedKeyUsage = serverAuth,clientAuth
authorityKeyIdentifier = keyid
END

openssl ecparam -name prime256v1 -genkey -noout -out ca.key
openssl ecparam -name prime256v1 -genkey -noout -out tls.key
openssl req -new -x509 -sha256 -days 730 -config openssl.cnf -extensions authority \
  -subj '/CN=Evacuation authority' -key ca.key -out ca.crt
openssl req -new -sha256 -config openssl.cnf -subj /CN=evacuation -key tls.key -out tls.csr
openssl x509 -req -sha256 -days 730 -extfile openssl.cnf -extensions member \
  -in tls.csr -CA ca.crt -CAkey ca.key -set_serial 1 -out tls.crt
