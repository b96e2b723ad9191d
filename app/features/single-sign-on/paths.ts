export const START_PATH = "/login/oidc";
export const CALLBACK_PATH = "/login/oidc/callback";
export const LINKING_PATH = "/settings/single-sign-on";

/** The longest return address that fits in a cookie. Text from a share sheet makes longer ones. */
export const LONGEST_RETURN = 1_500;
