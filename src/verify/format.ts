export const CERTIFICATE_FILE = 'certificate.jsonl';
export const CERTIFICATE_FORMAT = 'am-allot certificate';
export const CERTIFICATE_VERSION = 1;
