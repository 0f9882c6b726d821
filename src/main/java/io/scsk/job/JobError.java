package io.scsk.job;

/**
 * Why a result is {@code REJECTED} or {@code FAILED}.
 *
 * @param code the name of an {@link ErrorCode}, perhaps one from a later release
 */
public record JobError(String code, String message) {}
